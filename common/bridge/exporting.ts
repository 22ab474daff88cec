export const exportingCalls = {}

export interface ExportingTopics {}
