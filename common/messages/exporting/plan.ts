import type { Messages } from '../Message'

export const planMessages = {
  'plan.title': { en: 'Network plan: {name}', ja: 'ネットワーク計画書: {name}' },
  'plan.verdict': { en: 'Verdict', ja: '判定' },
  'plan.withProposals': {
    en: 'With {more} more {more|station|stations}, {served} would be.',
    ja: '局を {more} 局追加すると {served} 地点が通信可になります。',
  },
  'plan.served': { en: 'Served', ja: '通信可' },
  'plan.unserved': { en: 'Not served', ja: '通信不可' },
  'plan.proposed': { en: 'Proposed station', ja: '提案する局' },
  'plan.mapCaption': {
    en: 'Colours and verdicts are without the proposed stations. The colours are for the usual device, and each site is judged with its own.',
    ja: '色と判定は、提案する局を含まない状態のものです。色は標準の端末に対するもので、各地点はそれぞれの端末で判定しています。',
  },
  'plan.sites': { en: 'Sites', ja: '設置地点' },
  'plan.proposals': { en: 'Proposed stations', ja: '提案する局' },
  'plan.proposalsText': {
    en: 'Each proposal allows for those before it. Nobody has checked that these places can be reached, rented or powered.',
    ja: '各提案は、それより前の提案を見込んでいます。立ち入り、借用、給電ができるかは確認していません。',
  },
  'plan.noneNeeded': {
    en: 'Every site is served, so no further station is proposed.',
    ja: 'すべての地点が通信可のため、局の追加は提案しません。',
  },
  'plan.worstLinks': { en: 'The worst links', ja: '条件の悪い回線' },
  'plan.assumptions': { en: 'Assumptions', ja: '前提条件' },
  'plan.trust': { en: 'How far this can be trusted', ja: 'この計画の信頼性' },
  'plan.checked': {
    en: 'Squares of {block} were hidden from the survey and predicted from the rest. The typical error of the least predictable station was {rmse} dB. It is larger far from the measured places.',
    ja: '測定から {block} 四方の区画を隠し、残りから予測して確かめました。最も予測しにくい局の標準的な誤差は {rmse} dB でした。測定した場所から離れると誤差は大きくなります。',
  },
  'plan.unbuilt': {
    en: 'No station that is yet to be built has been measured, and no loss into a building. Try a device at the doubtful sites before you commit.',
    ja: '未設置の局と、建物への侵入損失は測定していません。確定する前に、不確かな地点で端末を試してください。',
  },
  'plan.walkFirst': {
    en: 'A short walk with one station at a planned place removes much of that error.',
    ja: '計画地点に局を 1 台置いて短い測定を行えば、誤差の多くを除けます。',
  },
  'exporting.report.plan': { en: 'Write the plan for a customer', ja: '顧客向けの計画書を書き出す' },
  'exporting.reportHint.plan': {
    en: 'The verdict, a map, the sites, proposed stations and the assumptions, as one PDF.',
    ja: '判定、マップ、設置地点、提案する局、前提条件を 1 つの PDF にまとめます。',
  },
} as const satisfies Messages
