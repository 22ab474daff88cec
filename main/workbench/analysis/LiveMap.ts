import type { Outcome } from '../../../common/bridge/call'
import type { ModelState } from '../../../common/bridge/model'
import { notice } from '../../../common/messages/Notice'
import { isCancelled, orReason, UserError } from '../../../common/messages/UserError'
import type { ModelSummary } from '../../../common/results/ModelSummary'
import type { Surface } from '../../../common/results/Surface'
import { Listeners } from '../../runtime/Listeners'
import type { Context } from '../Context'
import { LiveValue, type LiveControl } from '../core/LiveValue'
import { modelResult } from '../results/model'
import { surfaceResult } from '../results/surface'
import { isSurveyed, layerOf, mapsNetwork, type Study } from '../study/Study'

/** What a running capture may add between two studies: this many packets, or this share of them. */
const GROWTH = { packets: 100, share: 0.1 }

/** Keeps the model and the surface of the open project current, with a quick first map while `auto` fits. */
export class LiveMap {
  /** Fires with each study whose model is there to be had, and with null when there is none any more. */
  readonly fitted = new Listeners<Study | null>()
  /** Fires with each study as the window shows it: `alone` on a screen that is about one station. */
  readonly shown = new Listeners<Study | null>()
  private latest: Study | null = null
  private alone = false
  private readonly live = new LiveValue<Surface>((outcome, final) => this.show(outcome, final))
  private followed: { study: Study; key: string } | null = null
  private summary: ModelSummary | null = null
  /** The study whose finished map is on screen. */
  private drawn: Study | null = null

  constructor(private readonly context: Context) {
    this.follow(null)
    context.studies.changed.add((study) => this.take(study))
    context.onClose(() => this.live.stop())
  }

  /** The study as it is now. It rejects where the fit has failed or been cancelled, so that nothing starts it again. */
  async study(): Promise<Study> {
    const study = await this.context.studies.current()
    const state = this.context.publisher.get('model')
    if (state?.status === 'failed') throw new UserError(state.reason)
    return study
  }

  /** Starts again, as after a cancel. */
  refit(): void {
    const { latest } = this
    this.take(null)
    this.take(latest)
  }

  watch(alone: boolean): void {
    if (alone === this.alone) return
    this.alone = alone
    if (this.latest && this.latest.stations.length > 1) this.take(this.latest)
  }

  private take(study: Study | null): void {
    this.latest = study
    const shown = study && study.stations.length > 1 && this.alone ? { ...study, alone: true } : study
    this.shown.emit(shown)
    this.follow(shown)
  }

  private follow(study: Study | null): void {
    if (!study?.station || !wantsOwnModel(study)) {
      this.live.stop()
      this.followed = null
      return this.withdraw({ status: 'empty' })
    }
    const model = orReason(() => modelResult(study))
    if (model instanceof UserError) {
      this.live.stop()
      this.followed = null
      return this.withdraw({ status: 'failed', reason: model.notice })
    }
    const before = this.followed
    this.followed = { study, key: model.key }
    if (model.key !== before?.key) {
      this.context.publisher.publish('model', { status: 'fitting', summary: this.summary })
      this.live.follow(model.key, (control) => this.draw(study, control), hasGrown(before?.study, study))
    } else if (this.context.results.has(model)) this.fitted.emit(study)
  }

  private async draw(study: Study, control: LiveControl): Promise<Surface> {
    const { method } = study.manifest.model
    const grown = hasGrown(this.drawn, study)
    if (!grown && !this.context.results.has(surfaceResult(study, 'screen'))) {
      await this.drawDrafts(study, control).catch((error: unknown) => {
        // Auto can do with fewer cells than the thesis method, and gives its own reason if not.
        if (method === 'thesis' || isCancelled(error)) throw error
      })
    }
    await this.fit(study, control)
    const { followed } = this
    this.fitted.emit(followed?.key === modelResult(study).key ? followed.study : study)
    const surface = await this.context.results.get(surfaceResult(study, 'screen'), control)
    if (!grown) this.context.results.save(modelResult(study), surfaceResult(study, 'screen'))
    this.drawn = study
    return surface
  }

  /** The thesis method's estimate, coarse and then fine. */
  private async drawDrafts(study: Study, control: LiveControl): Promise<void> {
    const { manifest } = study
    if (!isSurveyed(study)) return
    const quick: Study = {
      ...study,
      alone: true,
      manifest: { ...manifest, model: { ...manifest.model, method: 'thesis' } },
    }
    const { neighbours } = await this.fit(quick, control)
    // A local neighbourhood gives the standard deviation with the estimate, at no cost.
    const fineComesLast = manifest.model.method === 'thesis' && neighbours !== 'all'
    for (const quality of fineComesLast ? (['sketch'] as const) : (['sketch', 'estimate'] as const)) {
      this.context.publisher.publish(
        'surface',
        await this.context.results.get(surfaceResult(quick, quality), control),
      )
      this.drawn = null
      control.shown()
    }
  }

  private async fit(study: Study, control: LiveControl): Promise<ModelSummary> {
    const { summary } = await this.context.results.get(modelResult(study), control)
    this.context.publisher.publish('model', { status: 'fitting', summary })
    return (this.summary = summary)
  }

  private show({ value, failure }: Outcome<Surface>, final: boolean): void {
    if (failure) {
      const reason = failure.key === 'error.cancelled' ? notice('model.cancelled') : failure
      return this.withdraw({ status: 'failed', reason })
    }
    this.context.publisher.publish('surface', value)
    if (final) this.context.publisher.publish('model', { status: 'ready', summary: this.summary! })
  }

  private withdraw(state: ModelState): void {
    this.summary = this.drawn = null
    this.context.publisher.publish('model', state)
    this.context.publisher.publish('surface', null)
    this.fitted.emit(null)
  }
}

/** Whether nothing but a few packets has been added, so that the earlier map is still nearly right. */
function hasGrown(before: Study | null | undefined, after: Study): boolean {
  if (!before?.station || !after.station) return false
  const had = before.packets.rssi.length
  const added = after.packets.rssi.length - had
  const { packets, losses, origins } = before
  const isSmall = added >= 0 && added <= Math.max(GROWTH.packets, GROWTH.share * had)
  const keyOf = (study: Study) => String(orReason(() => modelResult(study).key))
  return isSmall && keyOf({ ...after, packets, losses, origins }) === keyOf(before)
}

/** In a network, the chosen station's own fit is slow, and waits until something on screen needs it. */
function wantsOwnModel(study: Study): boolean {
  if (mapsNetwork(study) && !layerOf(study).needs.includes('surface')) return false
  return study.packets.rssi.length > 0 || study.planned || study.stations.some(isSurveyed)
}
