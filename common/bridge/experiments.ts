export const experimentsCalls = {}

export interface ExperimentsTopics {}
