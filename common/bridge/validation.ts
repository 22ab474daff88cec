export const validationCalls = {}

export interface ValidationTopics {}
