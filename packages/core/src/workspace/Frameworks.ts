/** Tells a package's framework from its dependencies, and so which variables its build puts into its outputs. */

export interface Framework {
  readonly slug: string
  readonly variables: ReadonlyArray<string>
}

const NITRO =
  "NITRO_* SERVER_* AWS_APP_ID INPUT_AZURE_STATIC_WEB_APPS_API_TOKEN CLEAVR CF_PAGES FIREBASE_APP_HOSTING NETLIFY STORMKIT NOW_BUILDER ZEABUR RENDER"

/** The first row that fits wins. Any one of its packages will do; those joined by `+` must all be there. */
const ROWS = [
  ["astro", "astro", "PUBLIC_*"],
  ["blitzjs", "blitz", "NEXT_PUBLIC_*"],
  ["create-react-app", "react-scripts react-dev-utils", "REACT_APP_*"],
  ["expo", "expo", "EXPO_PUBLIC_*"],
  ["gatsby", "gatsby", "GATSBY_*"],
  ["nextjs", "next", "NEXT_PUBLIC_* NEXT_DEPLOYMENT_ID"],
  ["nitro", "nitropack nitropack-nightly nitro nitro-nightly", NITRO],
  ["nuxtjs", "nuxt nuxt-edge nuxt3 nuxt3-edge", `${NITRO} NUXT_* NUXT_ENV_* LAUNCH_EDITOR`],
  ["redwoodjs", "@redwoodjs/core", "REDWOOD_ENV_*"],
  ["remix", "@remix-run/dev @remix-run/react @remix-run/serve", "REMIX_*"],
  ["sanity", "@sanity/cli", "SANITY_STUDIO_*"],
  ["solidstart", "solid-js+solid-start", "VITE_*"],
  ["sveltekit", "@sveltejs/kit", "VITE_* PUBLIC_*"],
  ["vite", "vite", "VITE_*"],
  ["vue", "@vue/cli-service", "VUE_APP_* LAUNCH_EDITOR"],
] as const

const FRAMEWORKS = ROWS.map(([slug, packages, variables]) => ({
  slug,
  variables: variables.split(" "),
  markers: packages.split(" ").map((sign) => sign.split("+")),
}))

const MARKER_PACKAGES = new Set(FRAMEWORKS.flatMap(({ markers }) => markers.flat()))

export const inferFramework = (
  manifest: Readonly<Record<string, unknown>>,
  env: Readonly<Record<string, string>>,
): Framework | undefined => {
  const used = ["dependencies", "devDependencies", "optionalDependencies"].flatMap((field) =>
    Object.keys(manifest[field] ?? {}).filter((name) => MARKER_PACKAGES.has(name)),
  )
  if (used.length === 0) return undefined
  const found = FRAMEWORKS.find(({ markers }) => markers.some((names) => names.every((name) => used.includes(name))))
  const skewed = found?.slug === "nextjs" && env["VERCEL_SKEW_PROTECTION_ENABLED"] === "1"
  return skewed ? { slug: found.slug, variables: [...found.variables, "VERCEL_DEPLOYMENT_ID"] } : found
}
