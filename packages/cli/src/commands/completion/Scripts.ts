/** What each shell is given to source. A script only hands the line to Gantry, and evaluates nothing that comes back. */

const bash = `_gantry() {
  local line
  COMPREPLY=()
  while IFS= read -r line; do COMPREPLY+=("$line"); done < <(
    "\${1/#\\~/$HOME}" completion bash -- "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null </dev/null
  )
}
complete -o default -F _gantry gantry
`

const zsh = `#compdef gantry
_gantry() {
  local -a found
  found=(\${(f)"$("\${(Q)words[1]}" completion zsh -- "\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}" 2>/dev/null </dev/null)"})
  if (( $#found )); then
    compadd -a found
  else
    compset -P '--*='
    _files
  fi
}
if [[ $funcstack[1] == _gantry ]]; then _gantry "$@"; else compdef _gantry gantry; fi
`

const fish = `function __gantry_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct | string unescape)
    set -l found ($words[1] completion fish -- $words[2..] "$current" 2>/dev/null </dev/null)
    if set -q found[1]
        printf '%s\\n' $found
    else
        __fish_complete_path "$current"
    end
end
complete -c gantry -e
complete -c gantry -f -a '(__gantry_complete)'
`

export const scripts: ReadonlyMap<string, string> = new Map(Object.entries({ bash, zsh, fish }))
