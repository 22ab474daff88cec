export function BasemapControl() {
  return null
}
