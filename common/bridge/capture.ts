export const captureCalls = {}

export interface CaptureTopics {}
