export const planningCalls = {}

export interface PlanningTopics {}
