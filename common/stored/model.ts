import { z } from 'zod'

/** The two that the window offers for the map. */
export const KRIGING_METHODS = ['auto', 'thesis'] as const

/** Published models of path loss. */
export const STANDARD_MODELS = [
  'free-space',
  'two-ray',
  'hata-urban',
  'hata-large-city',
  'hata-suburban',
  'hata-open',
  'cost231-hata',
  'egli',
  '3gpp-uma',
  '3gpp-umi',
  '3gpp-rma',
  'p1411-los',
  'p1411-high-rise',
  'p1411-residential',
  'p1411-street-dense-urban',
  'p1411-street-urban',
  'p1411-street-suburban',
  'lora-oulu',
  'lora-dortmund',
  'lora-bonn',
  'lora-ghent',
  'lora-lorasim',
  'lora-bekaa',
] as const
export type StandardModel = (typeof STANDARD_MODELS)[number]

/** A standard model as published, or moved up or down to fit the survey. */
export type StandardMethod = StandardModel | `${StandardModel}-offset`

/** What kriging is compared with. */
export const BASELINES = [
  'trend',
  'nearest',
  'idw',
  'idw-residual',
  ...STANDARD_MODELS.flatMap((model): StandardMethod[] => [model, `${model}-offset`]),
] as const
export type Baseline = (typeof BASELINES)[number]

export const METHODS = [...KRIGING_METHODS, ...BASELINES] as const
export type Method = (typeof METHODS)[number]

export const VARIOGRAM_MODELS = ['exponential', 'gaussian', 'spherical', 'power', 'linear', 'nugget'] as const
export type VariogramModel = (typeof VARIOGRAM_MODELS)[number]

/** What is mapped: the RSSI as logged, the signal in it once the noise is taken out, or the SNR. */
export const LEVELS = ['rssi', 'signal', 'snr'] as const
export type Level = (typeof LEVELS)[number]

export const modelSettingsSchema = z.object({
  method: z.enum(METHODS).default('auto'),
  cellM: z.number().min(0.1).max(10_000).default(10),
  /** `auto` sizes the cells to the survey. `usual` does so only for one over 3 km across, and never for the thesis method. */
  cellChoice: z.enum(['usual', 'auto', 'fixed']).default('usual'),
  /** Null is `auto`, or `rssi` for the thesis method. */
  level: z
    .enum(['auto', ...LEVELS])
    .nullable()
    .default(null),
  minPackets: z.int().min(1).default(1),
  variogramModel: z.enum(VARIOGRAM_MODELS).default('exponential'),
  /** Parameters set by hand; null fits them. */
  fixedVariogram: z
    .object({ nugget: z.number().min(0), sill: z.number().min(0), range: z.number().min(0) })
    .nullable()
    .default(null),
  bins: z.int().min(3).max(200).default(15),
  /** Null is half the largest distance between two cells. */
  cutoffM: z.number().positive().nullable().default(null),
  neighbours: z.union([z.int().min(1), z.enum(['auto', 'all'])]).default('auto'),
  /** Offer `auto` the shadows of buildings as terms of its trend. */
  useBuildings: z.boolean().default(true),
  /** Let `auto` treat lost packets as evidence of a weak signal. */
  useLosses: z.boolean().default(true),
  /** `auto` also derives losses from the gaps in a counter. */
  lostPackets: z.enum(['auto', 'stated']).default('auto'),
})
export type ModelSettings = z.infer<typeof modelSettingsSchema>

/** Apart from the model's settings, so that changing them refits no map. */
export const validationSettingsSchema = z.object({
  /** Null suits the blocks to the survey. */
  blockM: z.number().min(1).max(100_000).nullable().default(null),
  /** Those that the survey is compared with. */
  standardModels: z.array(z.enum(STANDARD_MODELS)).default(['free-space', 'hata-urban']),
})
export type ValidationSettings = z.infer<typeof validationSettingsSchema>

export const THESIS_PRESET: ModelSettings = modelSettingsSchema.parse({
  method: 'thesis',
  minPackets: 10,
  cellChoice: 'fixed',
})
