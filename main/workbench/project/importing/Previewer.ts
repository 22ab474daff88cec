import { sameJson } from '../../../../common/json'
import { notice } from '../../../../common/messages/Notice'
import { recipeSchema, type Recipe } from '../../../../common/stored/importing'
import type { ImportRequest } from '../../../survey/import/importSurvey'
import type { Previewed } from '../../../survey/import/previewImport'
import type { Context } from '../../Context'
import { JobWorker } from '../../core/Jobs'
import type { ImportingTasks } from './importing.worker'

const MOST_REMEMBERED = 50

export const DEFAULT_RECIPE = recipeSchema.parse({})

/** Tries imports off the main thread, and remembers what the user chose for each shape of file. */
export class Previewer {
  private readonly worker: JobWorker<ImportingTasks>

  constructor(private readonly context: Context) {
    this.worker = new JobWorker('importing', context)
  }

  preview(request: ImportRequest, signal?: AbortSignal): Promise<Previewed> {
    return this.worker.job(notice('study.reading', { name: request.file.name }), 'preview', request, signal)
  }

  /** A first reading: by the recipe remembered for such files, as far as that suits this one. */
  async firstPreview(
    file: ImportRequest['file'],
    signal?: AbortSignal,
  ): Promise<Previewed & { recipe: Recipe }> {
    const plain = {
      ...(await this.preview({ file, recipe: DEFAULT_RECIPE }, signal)),
      recipe: DEFAULT_RECIPE,
    }
    const { recipes } = this.context.preferences.value.importing
    let recipe = recipes.find(({ shape }) => shape === plain.preview.source?.shape)?.recipe
    if (!recipe) return plain
    let tried = await this.preview({ file, recipe }, signal)
    if (tried.preview.problem?.text.key === 'importing.noSuchValue') {
      recipe = { ...recipe, where: [] }
      tried = await this.preview({ file, recipe }, signal)
    }
    return tried.resolved || !plain.resolved ? { ...tried, recipe } : plain
  }

  /** A sheet's name, an origin, a position and a clock's error belong to one file, so they are not carried over. */
  remember(shape: string, chosen: Recipe): void {
    const recipe = { ...chosen, sheet: null, origin: null, position: undefined, clockOffsetS: 0 }
    this.context.preferences.update(({ importing }) => {
      const others = importing.recipes.filter((each) => each.shape !== shape)
      importing.recipes = (isDefault(recipe) ? others : [{ shape, recipe }, ...others]).slice(
        0,
        MOST_REMEMBERED,
      )
    })
  }
}

export function isDefault(recipe: Recipe): boolean {
  return sameJson(recipeSchema.parse(recipe), DEFAULT_RECIPE)
}
