/** Finds and makes elements. A string only ever becomes a text node. */

export const find = <E extends Element>(selector: string, kind: new () => E): E => {
  const found = document.querySelector(selector)
  if (found instanceof kind) return found
  throw new Error(`The page has no ${selector}.`)
}

export const make = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: ReadonlyArray<Node | string>
): HTMLElementTagNameMap[Tag] => {
  const element = document.createElement(tag)
  element.className = className
  element.append(...children)
  return element
}

export const button = (className: string, text: string, onclick: () => void): HTMLButtonElement =>
  Object.assign(make("button", className, text), { onclick })

export const dataText = (): string => find("#data", HTMLScriptElement).text
