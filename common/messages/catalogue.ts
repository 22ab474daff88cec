import { basemapsMessages } from './basemaps'
import { captureLogMessages } from './capture/log'
import { mqttMessages } from './capture/mqtt'
import { captureScreenMessages } from './capture/screen'
import { captureSessionMessages } from './capture/session'
import { checkMessages } from './checks'
import { drawingMessages } from './experiments/drawing'
import { experimentErrorMessages } from './experiments/errors'
import { regionFileMessages } from './experiments/files'
import { inspectionMessages } from './experiments/inspection'
import { experimentPanelMessages } from './experiments/panel'
import { resultMessages } from './experiments/results'
import { chartMessages } from './exporting/charts'
import { exportingMessages } from './exporting/exporting'
import { figureMessages } from './exporting/figures'
import { planMessages } from './exporting/plan'
import { reportMessages } from './exporting/report'
import { historyMessages } from './history'
import { desktopMessages } from './hosts/desktop'
import { flagMessages } from './hosts/flags'
import { serveMessages } from './hosts/serve'
import { columnMessages } from './importing/columns'
import { dialogMessages } from './importing/dialog'
import { fileMessages } from './importing/files'
import { rowMessages } from './importing/rows'
import { mapMessages } from './map'
import { modelMessages } from './model'
import { modelErrorMessages } from './model/errors'
import { modelWarningMessages } from './model/warnings'
import { networkMessages } from './network/network'
import { networkScreenMessages } from './network/screens'
import { buildingFileMessages } from './planning/buildingFiles'
import { buildingMessages } from './planning/buildings'
import { planningMessages } from './planning/planning'
import { projectMessages } from './project'
import { sharingMessages } from './sharing'
import { shellMessages } from './shell'
import { stationMessages } from './stations'
import { studyMessages } from './study'
import { placementMessages } from './terrain/placement'
import { terrainMessages } from './terrain/terrain'
import { terrainFileMessages } from './terrain/terrainFiles'
import { deviceMessages } from './transmit/devices'
import { doctorMessages } from './transmit/doctor'
import { profileMessages } from './transmit/profile'
import { radioMessages } from './transmit/radios'
import { transmitScreenMessages } from './transmit/screen'
import { sessionMessages } from './transmit/session'
import { autoMessages } from './validation/auto'
import { fairComparisonMessages } from './validation/comparison'
import { methodMessages } from './validation/methods'
import { standardFigureMessages } from './validation/standardFigures'
import { validationMessages } from './validation/validation'

/** All interface text, in every language. Each feature keeps its part in the file or folder of its name. */
export const catalogue = {
  ...placementMessages,
  ...terrainMessages,
  ...networkScreenMessages,
  ...checkMessages,
  ...stationMessages,
  ...mqttMessages,
  ...terrainFileMessages,
  ...networkMessages,
  ...basemapsMessages,
  ...captureLogMessages,
  ...captureScreenMessages,
  ...captureSessionMessages,
  ...drawingMessages,
  ...experimentErrorMessages,
  ...regionFileMessages,
  ...inspectionMessages,
  ...experimentPanelMessages,
  ...resultMessages,
  ...chartMessages,
  ...exportingMessages,
  ...planMessages,
  ...figureMessages,
  ...reportMessages,
  ...desktopMessages,
  ...serveMessages,
  ...columnMessages,
  ...dialogMessages,
  ...fileMessages,
  ...flagMessages,
  ...rowMessages,
  ...studyMessages,
  ...mapMessages,
  ...modelMessages,
  ...modelErrorMessages,
  ...modelWarningMessages,
  ...buildingFileMessages,
  ...buildingMessages,
  ...planningMessages,
  ...projectMessages,
  ...historyMessages,
  ...sharingMessages,
  ...shellMessages,
  ...deviceMessages,
  ...doctorMessages,
  ...profileMessages,
  ...radioMessages,
  ...transmitScreenMessages,
  ...sessionMessages,
  ...autoMessages,
  ...validationMessages,
  ...methodMessages,
  ...standardFigureMessages,
  ...fairComparisonMessages,
}

export type MessageKey = keyof typeof catalogue
