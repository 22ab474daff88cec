import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { staysInside } from '../../common/stored/projectPath'
import { appFile } from './appFiles'

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
}

/** The window reaches no other host: map tiles come through the workbench. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self' data:",
  "img-src 'self' data: blob:",
  "connect-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
}

interface RendererFile {
  body: Uint8Array<ArrayBuffer>
  headers: Record<string, string>
}

/** The file of the built window that a URL's path names. Null for anything else. */
export async function readRendererFile(urlPath: string): Promise<RendererFile | null> {
  try {
    const file = urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath.slice(1))
    const type = CONTENT_TYPES[extname(file)]
    if (!type || !staysInside(file)) return null
    const body = await readFile(appFile('out', 'renderer', file))
    return { body, headers: { ...SECURITY_HEADERS, 'Content-Type': type } }
  } catch {
    return null
  }
}
