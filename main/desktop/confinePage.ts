import { shell, type Session, type WebContents } from 'electron'
import { CREDIT_LINKS } from '../../common/basemaps/providers'
import { isOwnPage } from './appScheme'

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
