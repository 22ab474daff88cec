export const sharingCalls = {}

export interface SharingTopics {}
