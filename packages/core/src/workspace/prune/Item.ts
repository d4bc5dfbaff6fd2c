/** What one path of a pruned workspace holds. `from` is absolute. */
export type Item =
  | { readonly _tag: "Copy"; readonly from: string; readonly mode: number }
  | { readonly _tag: "Text"; readonly text: string; readonly mode: number }
  | { readonly _tag: "Link"; readonly target: string }
