import type { Messages } from '../Message'
import { siteMessages } from './sites'
import { planWorkspaceMessages } from './workspace'

export const budgetMessages = {
  ...siteMessages,
  ...planWorkspaceMessages,
  'budget.nominal': {
    en: 'The sensitivity is taken as {sensitivity} $unit, for SF{sf} at {bandwidthKhz} kHz.',
    ja: '受信感度は {sensitivity} $unit (SF{sf}、{bandwidthKhz} kHz) としています。',
  },
  'budget.fitted': {
    en: 'The lost packets put the sensitivity at {sensitivity} $unit, for SF{sf} at {bandwidthKhz} kHz.',
    ja: '未受信パケットから求めた受信感度は {sensitivity} $unit (SF{sf}、{bandwidthKhz} kHz) です。',
  },
  'budget.fittedEach': {
    en: 'The lost packets put the stations’ sensitivities between {low} and {high} $unit, for SF{sf} at {bandwidthKhz} kHz.',
    ja: '未受信パケットから求めた各局の受信感度は {low}〜{high} $unit (SF{sf}、{bandwidthKhz} kHz) です。',
  },
  'budget.stronger': {
    en: 'The link that is judged is {db} dB stronger than the survey’s, and every estimate is raised by that.',
    ja: '評価する回線は測定時より {db} dB 強いため、推定値をその分だけ上げています。',
  },
  'budget.weaker': {
    en: 'The link that is judged is {db} dB weaker than the survey’s, and every estimate is lowered by that.',
    ja: '評価する回線は測定時より {db} dB 弱いため、推定値をその分だけ下げています。',
  },
  'budget.surveySf': {
    en: 'The survey is assumed to have used SF{sf}.',
    cli: 'The survey is assumed to have used SF{sf}; --survey-sf sets another.',
    ja: '測定時の拡散率は SF{sf} と仮定しています。',
  },
  'budget.sf': {
    en: 'SF{sf} is assumed.',
    cli: 'SF{sf} is assumed; --sf sets another.',
    ja: 'SF{sf} と仮定しています。',
  },
  'budget.surveyPower': {
    en: 'The survey is assumed to have used {power} dBm.',
    cli: 'The survey is assumed to have used {power} dBm; --survey-power sets another.',
    ja: '測定時の送信電力は {power} dBm と仮定しています。',
  },
  'budget.power': {
    en: 'A power of {power} dBm is assumed.',
    cli: 'A power of {power} dBm is assumed; --tx-power sets another.',
    ja: '送信電力は {power} dBm と仮定しています。',
  },
  'budget.frequency': {
    en: 'The frequency is assumed to be {frequency} MHz.',
    cli: 'The frequency is assumed to be {frequency} MHz; --frequency sets another.',
    ja: '周波数は {frequency} MHz と仮定しています。',
  },
  'budget.japanFrequency': {
    en: 'The frequency is assumed to be {frequency} MHz, which is Japan’s, though this place is not in Japan.',
    cli: 'The frequency is assumed to be {frequency} MHz, which is Japan’s, though this place is not in Japan; --frequency sets another.',
    ja: '周波数は日本の {frequency} MHz と仮定していますが、この場所は日本ではありません。',
  },
  'budget.statedSf': {
    en: 'The survey states SF{sf}, so the spreading factor that you gave for it is not used.',
    ja: '測定データに SF{sf} と記録されているため、指定された測定時の拡散率は使いません。',
  },
  'budget.statedPower': {
    en: 'The survey states {power} dBm, so the power that you gave for it is not used.',
    ja: '測定データに {power} dBm と記録されているため、指定された測定時の送信電力は使いません。',
  },
  'budget.preset': {
    en: '{name}: the device sends {power} dBm. A station with no power of its own answers with {eirp} dBm EIRP. The downlink is at {bandwidthKhz} kHz.',
    ja: '{name}: 端末は {power} dBm で送信します。電力が未指定の局は EIRP {eirp} dBm で応答します。下りの帯域幅は {bandwidthKhz} kHz です。',
  },
  'budget.downlinkLimits': {
    en: 'The downlink has up to {db} dB less margin than the uplink, so the level must exceed the threshold by that much more.',
    ja: '下りのマージンは上りより最大 {db} dB 小さいため、レベルはしきい値をその分だけ余計に上回る必要があります。',
  },
  'budget.installed': { en: 'The device is not outdoors. {text}', ja: '端末は屋外にありません。{text}' },
  'budget.entry.indoor': {
    en: 'Indoors loses {mean} ± {sd} dB (ITU-R P.2109, traditional building).',
    ja: '屋内の損失は {mean} ± {sd} dB です (ITU-R P.2109、従来型の建物)。',
  },
  'budget.entry.basement': {
    en: 'A basement is assumed to lose {mean} ± {sd} dB.',
    cli: 'A basement is assumed to lose {mean} ± {sd} dB; --basement-loss sets another.',
    ja: '地下室の損失は {mean} ± {sd} dB と仮定しています。',
  },
  'budget.entry.pit': {
    en: 'A pit is assumed to lose {mean} ± {sd} dB.',
    cli: 'A pit is assumed to lose {mean} ± {sd} dB; --pit-loss sets another.',
    ja: 'ピットの損失は {mean} ± {sd} dB と仮定しています。',
  },
  'budget.gainInSurvey': {
    en: 'A measured station’s gain and cable are already in its survey, so they do not move its level. To try another antenna, give the change of gain.',
    cli: 'A measured station’s gain and cable are already in its survey, so they do not move its level. To try another antenna, give it a gain_change_db.',
    ja: '測定済みの局の利得とケーブル損失は測定値に含まれるため、その局のレベルは変わりません。別のアンテナを試すには利得の変化を指定してください。',
  },
  'budget.gainAssumed': {
    en: 'The measured stations’ antennas are assumed to have 0 dBi. If they have more, new stations gain less than shown, so give their gains too.',
    ja: '測定済みの局のアンテナは 0 dBi と仮定しています。実際の利得が高いと新しい局を過大に見積もるため、それらの利得も指定してください。',
  },
  'budget.fittedHolds': {
    en: 'Where lost packets show a station’s sensitivity, that holds in place of the one that you gave.',
    ja: '未受信パケットから受信感度が分かる局では、指定された値ではなくその感度を使います。',
  },

  'budget.title': { en: 'Radio link', ja: '無線回線' },
  'budget.surveyed': {
    en: 'What the survey used, if its file does not say',
    ja: '測定時の設定 (ファイルにない場合)',
  },
  'budget.field.sf': { en: 'Spreading factor', ja: '拡散率' },
  'budget.field.powerDbm': { en: 'Transmit power', ja: '送信電力' },
  'budget.field.bandwidthKhz': { en: 'Bandwidth', ja: '帯域幅' },
  'budget.field.frequencyMhz': { en: 'Frequency', ja: '周波数' },
  'budget.field.deviceGainDb': { en: 'Device gain', ja: '端末の利得' },
  'budget.field.extraLossDb': { en: 'Extra loss', ja: '追加損失' },
  'budget.field.surveySf': { en: 'Survey’s SF', ja: '測定時の拡散率' },
  'budget.field.surveyPowerDbm': { en: 'Survey’s power', ja: '測定時の電力' },
  'budget.field.preset': { en: 'Preset', ja: 'プリセット' },
  'budget.noPreset': { en: 'none', ja: 'なし' },
  'budget.field.install': { en: 'Installation', ja: '設置場所' },
  'budget.field.stationSensitivityDbm': { en: 'Station sensitivity', ja: '局の受信感度' },
  'budget.field.deviceSensitivityDbm': { en: 'Device sensitivity', ja: '端末の受信感度' },
  'budget.field.payloadBytes': { en: 'Payload', ja: 'ペイロード' },
  'budget.field.basementLossDb': { en: 'Basement loss', ja: '地下室の損失' },
  'budget.field.basementSdDb': { en: 'Basement spread', ja: '地下室のばらつき' },
  'budget.field.pitLossDb': { en: 'Pit loss', ja: 'ピットの損失' },
  'budget.field.pitSdDb': { en: 'Pit spread', ja: 'ピットのばらつき' },
  'install.outdoor': { en: 'outdoors', ja: '屋外' },
  'install.indoor': { en: 'indoors', ja: '屋内' },
  'install.basement': { en: 'basement', ja: '地下室' },
  'install.pit': { en: 'pit', ja: 'ピット' },

  'environment.label': { en: 'Environment', ja: '環境' },
  'environment.open': { en: 'open', ja: '開放地' },
  'environment.suburban': { en: 'suburban', ja: '郊外' },
  'environment.urban': { en: 'urban', ja: '市街地' },
  'environment.forest': { en: 'forest', ja: '森林' },
  'environment.assumed': {
    en: 'urban, assumed',
    cli: 'urban, assumed; --environment sets another',
    ja: '市街地 (仮定)',
  },
} as const satisfies Messages
