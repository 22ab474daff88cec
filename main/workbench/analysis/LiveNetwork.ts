import type { Outcome } from '../../../common/bridge/call'
import type { NetworkTopics } from '../../../common/bridge/network'
import { sum } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { noticeOf } from '../../../common/messages/UserError'
import type { NetworkSurface } from '../../../common/results/Network'
import type { Context } from '../Context'
import type { ResultRequest } from '../core/defineResult'
import { LiveValue, type LiveControl } from '../core/LiveValue'
import { networkSurfaceResult } from '../results/network'
import { networkModelResult, networkSourceOf } from '../results/networkModel'
import { mapsNetwork, type Study } from '../study/Study'

/** A running capture adds at most this many receptions between two studies, or a tenth of them. */
const GROWTH_RECEPTIONS = 100

const receptionsOf = ({ stations }: Study) => sum(stations.map(({ packets }) => packets.lat.length))

/** Keeps the map of several stations current: a draft, and then the full one. */
export class LiveNetwork {
  /** A draft is always finished, so that a station that is being dragged keeps redrawing the map. */
  private readonly draft = new LiveValue<NetworkSurface>((outcome, final) => {
    // The full fit has more to go on, and gives its own reason if it fails too.
    const cancelled = outcome.failure?.key === 'error.cancelled'
    if (outcome.value || cancelled) this.show(outcome, false)
    if (final && !cancelled) this.drawFully(false)
  })
  private readonly full = new LiveValue<NetworkSurface>((outcome, final) => this.show(outcome, final))
  private followed: {
    request: ResultRequest<NetworkSurface>
    model: ResultRequest
    receptions: number
  } | null = null

  constructor(private readonly context: Context) {
    this.withdraw(null)
    context.onClose(() => this.withdraw(null))
  }

  follow(study: Study | null): void {
    if (!study?.origin || !mapsNetwork(study)) return this.withdraw(null)
    try {
      this.draw(study)
    } catch (error) {
      this.withdraw({ status: 'failed', reason: noticeOf(error) })
    }
  }

  private draw(study: Study): void {
    const { results, publisher } = this.context
    const [request, before] = [networkSurfaceResult(study), this.followed]
    if (request.key === before?.request.key) return
    const model = networkModelResult(networkSourceOf(study))
    this.followed = { request, model, receptions: receptionsOf(study) }
    publisher.publish('networkState', { status: 'fitting' })
    const added = this.followed.receptions - (before?.receptions ?? Infinity)
    const grown = added > 0 && added <= Math.max(GROWTH_RECEPTIONS, before!.receptions / 10)
    if (grown || results.has(model)) {
      this.draft.stop()
      return this.drawFully(grown)
    }
    this.full.stop()
    this.draft.follow(
      request.key,
      (control) => results.get(networkSurfaceResult(study, 'draft'), control),
      true,
    )
  }

  private drawFully(grown: boolean): void {
    const { results } = this.context
    const { request, model } = this.followed!
    const work = async (control: LiveControl) => {
      const surface = await results.get(request, control)
      if (!grown) results.save(model, request)
      return surface
    }
    this.full.follow(request.key, work, grown)
  }

  /** A draft outlasts a cancel, since it says that it is one. */
  private show({ value, failure }: Outcome<NetworkSurface>, final: boolean): void {
    const { publisher } = this.context
    const cancelled = failure?.key === 'error.cancelled'
    if (!(cancelled && publisher.get('network')?.draft)) publisher.publish('network', value)
    if (failure)
      publisher.publish('networkState', {
        status: 'failed',
        reason: cancelled ? notice('model.cancelled') : failure,
      })
    else if (final) publisher.publish('networkState', { status: 'ready' })
  }

  private withdraw(state: NetworkTopics['networkState']): void {
    this.draft.stop()
    this.full.stop()
    this.followed = null
    this.context.publisher.publish('network', null)
    this.context.publisher.publish('networkState', state)
  }
}
