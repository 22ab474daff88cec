export function SharingItems() {
  return null
}
