import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge']

/**
 * The address bar's pop-ups cost a second of processor time for each window, even headless. This list replaces
 * Playwright's own, so the rest are those of its entries that matter here.
 */
const UNWANTED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'PreloadTopChromeWebUI',
  'InitialWebUI',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'AimEnabled',
  'PreconnectToSearch',
  'PaintHolding',
  'Translate',
]

/** Mesa's software renderer draws the map in a third of the time of Chromium's own, and keeps its compiled shaders. */
export const hasMesa = () =>
  ['/usr/lib/x86_64-linux-gnu', '/usr/lib/aarch64-linux-gnu'].some((folder) =>
    ['libEGL.so.1', 'libEGL_mesa.so.0', 'dri/swrast_dri.so'].every((file) => existsSync(join(folder, file))),
  )

/** WebGL without a GPU, and no way out but loopback. Compositing on the software GPU would double the cost. */
export const BROWSER_FLAGS = [
  ...(hasMesa()
    ? ['--use-angle=gl-egl', '--ignore-gpu-blocklist', '--enable-gpu']
    : ['--use-angle=swiftshader']),
  '--enable-unsafe-swiftshader',
  '--disable-gpu-compositing',
  '--disable-background-networking',
  '--disable-component-update',
  `--disable-features=${UNWANTED_FEATURES.join()}`,
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
]

// Browsers inherit these. Mesa then needs no display, uses no GPU, and leaves the other cores to the other tests.
if (hasMesa())
  Object.assign(process.env, { EGL_PLATFORM: 'surfaceless', LIBGL_ALWAYS_SOFTWARE: '1', LP_NUM_THREADS: '0' })

/** A Chromium-family browser on this machine, or undefined. KAGEMAP_CHROMIUM names one outright. */
export function findChromium() {
  const { env } = process
  const windowsRoots = [env.ProgramFiles, env['ProgramFiles(x86)'], env.LOCALAPPDATA].filter(Boolean)
  return [
    env.KAGEMAP_CHROMIUM,
    ...(env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (app) => `/Applications/${app}.app/Contents/MacOS/${app}`,
    ),
    ...windowsRoots.map((root) => join(root, 'Google', 'Chrome', 'Application', 'chrome.exe')),
    ...windowsRoots.map((root) => join(root, 'Microsoft', 'Edge', 'Application', 'msedge.exe')),
  ].find((path) => path && existsSync(path))
}
