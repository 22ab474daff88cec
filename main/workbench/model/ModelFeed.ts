import type { Context } from '../Context'

export class ModelFeed {
  constructor(readonly context: Context) {}
}
