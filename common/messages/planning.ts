import { buildingFileMessages } from './planning/buildingFiles'

export const planningMessages = { ...buildingFileMessages }
