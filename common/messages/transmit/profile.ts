import type { Messages } from '../Message'

export const profileMessages = {
  'profile.badBandwidth': {
    en: 'The {module} has no bandwidth of {bandwidthKhz} kHz. Choose from {choices} kHz.',
    ja: '{module} に帯域幅 {bandwidthKhz} kHz はありません。{choices} kHz から選んでください。',
  },
  'profile.badSf': {
    en: 'The {module} cannot use SF{sf} at {bandwidthKhz} kHz. Choose a spreading factor from {lowest} to {highest}.',
    ja: '{module} は {bandwidthKhz} kHz で SF{sf} を使えません。拡散率は {lowest}〜{highest} から選んでください。',
  },
  'profile.badPower': {
    en: 'The {module} cannot send at {powerDbm} dBm. Choose a power from {lowest} to {highest} dBm.',
    ja: '{module} は {powerDbm} dBm で送信できません。送信電力は {lowest}〜{highest} dBm から選んでください。',
  },
  'profile.badPowerStep': {
    en: 'The {module} cannot send at {powerDbm} dBm. Choose from {choices} dBm.',
    ja: '{module} は {powerDbm} dBm で送信できません。{choices} dBm から選んでください。',
  },
  'profile.badChannel': {
    en: 'The {module} has no channel at {frequencyMhz} MHz with a bandwidth of {bandwidthKhz} kHz. Choose a frequency from {choices} MHz.',
    ja: '{module} には帯域幅 {bandwidthKhz} kHz で {frequencyMhz} MHz のチャンネルがありません。周波数は {choices} MHz から選んでください。',
  },
  'profile.summary': {
    en: '{frequencyMhz} MHz, SF{sf}, {bandwidthKhz} kHz, {powerDbm} dBm',
    ja: '{frequencyMhz} MHz、SF{sf}、{bandwidthKhz} kHz、{powerDbm} dBm',
  },
  'profile.adjusted': {
    en: 'The module cannot be set to {asked}. Using {used}: set the other radio the same way.',
    ja: 'このモジュールは {asked} に設定できません。{used} を使います。もう一方の無線機も同じ設定にしてください。',
  },

  'profile.hexId': {
    en: 'Give a hexadecimal ID from {lowest} to FFFE.',
    ja: '{lowest}〜FFFE の 16 進数を指定してください。',
  },
  'schedule.rules.jp920': { en: 'ARIB STD-T108 (Japan)', ja: 'ARIB STD-T108 (日本)' },
  'schedule.rules.eu868': { en: 'ETSI EN 300 220 (Europe)', ja: 'ETSI EN 300 220 (欧州)' },
  'schedule.rules.us915': { en: 'FCC 15.247 (United States)', ja: 'FCC 15.247 (米国)' },
  'schedule.rules.none': { en: 'No limits checked', ja: '制限を確認しない' },
  'schedule.outOfBand': {
    en: 'A {bandwidthKhz} kHz signal at {frequencyMhz} MHz is outside the bands of {rules}: {choices} MHz. Change the frequency or the region.',
    ja: '{frequencyMhz} MHz、帯域幅 {bandwidthKhz} kHz の信号は {rules} の周波数帯 ({choices} MHz) から外れます。周波数か地域を変更してください。',
    cli: 'A {bandwidthKhz} kHz signal at {frequencyMhz} MHz is outside the bands of {rules}: {choices} MHz. Change --frequency or --region.',
  },
  'schedule.tooStrong': {
    en: '{powerDbm} dBm is over the {limit} dBm limit of {rules}. Lower the power.',
    ja: '{powerDbm} dBm は {rules} の上限 {limit} dBm を超えます。送信電力を下げてください。',
  },
  'schedule.burstTooLong': {
    en: 'A beacon’s air time of {airMs} ms is over the {limit} ms limit of {rules} at this frequency. Lower the spreading factor.',
    ja: 'ビーコンの送信時間 {airMs} ms は、この周波数での {rules} の上限 {limit} ms を超えます。拡散率を下げてください。',
  },
  'schedule.tooOften': {
    en: 'An air time of {airMs} ms every {intervalS} s breaks the duty limit of {rules}. Set the interval to {shortestS} s or more, or lower the spreading factor.',
    ja: '{intervalS} 秒ごとに {airMs} ms の送信は {rules} の送信時間制限を超えます。送信間隔を {shortestS} 秒以上にするか、拡散率を下げてください。',
  },
  'schedule.doesNotFit': {
    en: 'A beacon’s air time of {airMs} ms and the module’s pause do not fit an interval of {intervalS} s. Set the interval to {shortestS} s or more, or lower the spreading factor.',
    ja: 'ビーコンの送信時間 {airMs} ms とモジュールの休止時間が、送信間隔 {intervalS} 秒に収まりません。送信間隔を {shortestS} 秒以上にするか、拡散率を下げてください。',
    cli: 'A beacon’s air time of {airMs} ms and the module’s pause do not fit an interval of {intervalS} s. Use --interval {shortestS} or more, or a lower --sf.',
  },
  'schedule.unchecked': {
    en: 'No regional limits are checked. Make sure that you may transmit this way.',
    ja: '地域の制限を確認していません。この条件で送信してよいか確認してください。',
  },
  'schedule.noCarrierSense': {
    en: '{module} is not known to sense the carrier. Without that, ARIB STD-T108 is understood to allow 36 s an hour (1%). {verdict} In Japan the radio must also be certified (技適) for the way it sends: check before you transmit.',
    ja: '{module} がキャリアセンスを行うかは不明です。行わない場合、ARIB STD-T108 で認められるのは 1 時間あたり 36 秒 (1%) までとされています。{verdict}また、その送信方式での技適が必要です。送信する前に確認してください。',
  },
  'schedule.overUnsensed': {
    en: 'These beacons take {percent}%, which is over that limit: an interval of {shortestS} s or more would be within it.',
    ja: 'このビーコンは {percent}% で、上限を超えます。送信間隔を {shortestS} 秒以上にすると上限内に収まります。',
    cli: 'These beacons take {percent}%, which is over that limit: --interval {shortestS} or more would be within it.',
  },
  'schedule.withinUnsensed': {
    en: 'These beacons take {percent}%, which is within that time.',
    ja: 'このビーコンは {percent}% で、この時間内です。',
  },
  'schedule.offUnsensedChannel': {
    en: '{time} Even so, the allowance appears to be only for signals up to 200 kHz wide within 920.5–923.5 MHz, which this one is not.',
    ja: '{time}ただし対象は 920.5〜923.5 MHz 内で帯域幅 200 kHz 以下の信号とされており、この信号は該当しません。',
  },
  'schedule.needsCarrierSense': {
    en: 'Without carrier sense, ARIB STD-T108 appears to allow only signals up to 200 kHz wide within 920.5–923.5 MHz.',
    ja: 'キャリアセンスなしの場合、ARIB STD-T108 で認められるのは 920.5〜923.5 MHz 内で帯域幅 200 kHz 以下の信号だけとされています。',
  },
  'schedule.noHopping': {
    en: 'Below 500 kHz the FCC rules also require frequency hopping, which Kagemap does not do. Check before you transmit.',
    ja: '500 kHz 未満では FCC 規則により周波数ホッピングも必要ですが、Kagemap は行いません。送信する前に確認してください。',
  },
} as const satisfies Messages
