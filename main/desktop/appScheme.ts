import { app, protocol } from 'electron'
import { readRendererFile } from '../runtime/rendererFiles'

const SCHEME = 'kagemap'
const HOST = 'app'

/** The window's page. Under `npm run dev` it comes from Vite. */
export function pageUrl(): string {
  const devServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL
  return devServer ? new URL(devServer).href : `${SCHEME}://${HOST}/`
}

export function isOwnPage(url: string): boolean {
  return url.split(/[?#]/)[0] === pageUrl()
}

/** Must run before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
}

/** Must run after the app is ready. */
export function serveAppScheme(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { host, pathname } = new URL(url)
    const file = host === HOST ? await readRendererFile(pathname) : null
    return file ? new Response(file.body, { headers: file.headers }) : new Response('', { status: 404 })
  })
}
