export const transmitCalls = {}

export interface TransmitTopics {}
