import type { Language } from '../../../common/messages/Message'
import { notice } from '../../../common/messages/Notice'
import { languageOf } from '../../../common/messages/translate'
import { PREFERENCES, preferencesSchema, type Preferences } from '../../../common/stored/preferences'
import { isNewer, migrate } from '../../../common/stored/StoredFormat'
import type { Host } from '../Host'
import type { Publisher } from './Publisher'

export class PreferenceStore {
  /** Of the latest window, or else of the system. */
  locale: string
  private current: Preferences
  private readonly fromNewerRelease: boolean
  private warned = false

  constructor(
    private readonly host: Host,
    private readonly publisher: Publisher,
  ) {
    this.locale = host.locale
    const stored = migrate(host.preferences.load() ?? {}, PREFERENCES) as Record<string, unknown>
    this.fromNewerRelease = isNewer(stored, PREFERENCES)
    // One unreadable preference falls back to its default without costing the others.
    const readable = Object.entries(stored).filter(
      ([name, value]) => preferencesSchema.safeParse({ [name]: value }).success,
    )
    this.current = preferencesSchema.parse(Object.fromEntries(readable))
    publisher.publish('preferences', this.current)
  }

  get value(): Preferences {
    return this.current
  }

  get language(): Language {
    return this.current.language === 'system' ? languageOf(this.locale) : this.current.language
  }

  /** A preference that cannot be saved still applies, so that a full disk does not stop field work. */
  update(edit: (draft: Preferences) => void): void {
    const draft = structuredClone(this.current)
    edit(draft)
    this.current = preferencesSchema.parse(draft)
    this.publisher.publish('preferences', this.current)
    if (this.fromNewerRelease) {
      if (!this.warned) this.publisher.toast('warning', notice('preferences.newerFormat'))
      this.warned = true
      return
    }
    try {
      this.host.preferences.save(this.current)
    } catch (error) {
      this.publisher.report(error)
    }
  }
}
