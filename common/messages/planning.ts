import { buildingFileMessages } from './planning/buildingFiles'
import { buildingMessages } from './planning/buildings'
import { planMessages } from './planning/plan'

export const planningMessages = { ...buildingFileMessages, ...buildingMessages, ...planMessages }
