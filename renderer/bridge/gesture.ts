/** Random, so that no gesture of another window, or from before a reload, has the same number. */
let latest = Math.floor(Math.random() * 2 ** 20) * 2 ** 30

/** The user's current press of a button or a key. All the edits that it leads to are one step to undo. */
export const currentGesture = () => latest

const begin = () => latest++
const isText = (target: unknown): target is HTMLInputElement =>
  target instanceof HTMLInputElement && target.type === 'text'

function onPointerDown({ target }: PointerEvent): void {
  // A field is saved as it is left, which belongs to the typing and not to the click that left it.
  if (isText(document.activeElement) && document.activeElement !== target) document.activeElement.blur()
  begin()
}

addEventListener('pointerdown', onPointerDown, true)
addEventListener('drop', begin, true)
addEventListener('keydown', ({ repeat }) => repeat || begin(), true)
// A screen reader clicks, chooses and types with no key or pointer.
addEventListener('click', ({ detail }) => detail === 0 && begin(), true)
addEventListener(
  'input',
  ({ target }) => (isText(target) || target instanceof HTMLSelectElement) && begin(),
  true,
)
