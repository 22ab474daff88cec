export const importingCalls = {}

export interface ImportingTopics {}
