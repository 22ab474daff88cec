import { app, dialog } from 'electron'
import { languageOf, translate } from '../common/messages/translate'
import { noticeOf } from '../common/messages/UserError'
import { registerAppScheme } from './desktop/confinePage'
import { OpenRequests, pathsInArguments } from './desktop/OpenRequests'
import { startDesktop } from './desktop/startDesktop'
import { movedHome } from './runtime/appFiles'
import { ensureFolderSync } from './runtime/files'

const home = movedHome()
if (home) {
  // The single-instance lock belongs to this folder, so it moves first.
  ensureFolderSync(home)
  app.setPath('userData', home)
}

const paths = pathsInArguments(process.argv)
// `npm start` passes on Ctrl-C with this, because Windows has no signal that lets Electron finish its writes.
const quit = process.argv.includes('--quit')
if (app.requestSingleInstanceLock(quit ? { paths, quit } : { paths }) && !quit) launch()
else app.quit()

function launch(): void {
  registerAppScheme()
  // The map needs WebGL on remote desktops and after a driver crash too. The page runs only our own code.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader')
  app.disableDomainBlockingFor3DAPIs()
  const requests = new OpenRequests(paths)

  // Never awaited at the top level: Electron becomes ready only after this module has finished.
  app
    .whenReady()
    .then(() => startDesktop(requests))
    .catch((error: unknown) => {
      dialog.showErrorBox(app.name, translate(noticeOf(error), languageOf(app.getLocale())))
      app.exit(1)
    })
}
