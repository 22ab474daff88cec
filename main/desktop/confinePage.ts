import { app, protocol, shell, type Session, type WebContents } from 'electron'
import { CREDIT_LINKS } from '../../common/basemaps/providers'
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

/** Copy buttons need this one. Serial ports, files and position all go through the workbench. */
const GRANTED = 'clipboard-sanitized-write'

export function confineSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(permission === GRANTED))
  session.setPermissionCheckHandler((_contents, permission) => permission === GRANTED)
  // The spell checker would download its dictionaries before the user has allowed any network use.
  session.setSpellCheckerLanguages([])
  session.setSpellCheckerEnabled(false)
}

/** The page may reload itself and go nowhere else. A basemap's credit opens in the system's browser. */
export function confinePage(contents: WebContents): void {
  contents.on('will-navigate', (event) => {
    if (!isOwnPage(event.url)) event.preventDefault()
  })
  contents.on('will-attach-webview', (event) => event.preventDefault())
  contents.setWindowOpenHandler(({ url }) => {
    if (CREDIT_LINKS.includes(url)) void shell.openExternal(url)
    return { action: 'deny' }
  })
}
