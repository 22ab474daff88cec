import { basemapsMessages } from './basemaps'
import { captureMessages } from './capture'
import { experimentsMessages } from './experiments'
import { exportingMessages } from './exporting'
import { hostsMessages } from './hosts'
import { importingMessages } from './importing'
import { mapMessages } from './map'
import { modelMessages } from './model'
import { planningMessages } from './planning'
import { projectMessages } from './project'
import { sharingMessages } from './sharing'
import { shellMessages } from './shell'
import { transmitMessages } from './transmit'
import { validationMessages } from './validation'

/** All interface text, in every language. Each feature keeps its part in the file of its name. */
export const catalogue = {
  ...shellMessages,
  ...mapMessages,
  ...projectMessages,
  ...hostsMessages,
  ...modelMessages,
  ...importingMessages,
  ...transmitMessages,
  ...captureMessages,
  ...experimentsMessages,
  ...exportingMessages,
  ...validationMessages,
  ...planningMessages,
  ...basemapsMessages,
  ...sharingMessages,
}

export type MessageKey = keyof typeof catalogue
