import type { Context } from '../Context'

export class Devices {
  constructor(readonly context: Context) {}
}
