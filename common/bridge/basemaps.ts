export const basemapsCalls = {}

export interface BasemapsTopics {}
