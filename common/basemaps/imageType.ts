/** The kind of picture that bytes hold, as its usual extension. Null for anything else, such as a web page. */
export function imageType(bytes: Uint8Array): 'png' | 'jpg' | 'webp' | 'gif' | 'avif' | null {
  const start = String.fromCharCode(...bytes.subarray(0, 12))
  if (start.startsWith('\x89PNG')) return 'png'
  if (start.startsWith('\xff\xd8\xff')) return 'jpg'
  if (start.startsWith('RIFF') && start.endsWith('WEBP')) return 'webp'
  if (start.startsWith('GIF8')) return 'gif'
  return start.endsWith('ftypavif') ? 'avif' : null
}
