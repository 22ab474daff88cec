import { useState } from 'react'
import { create } from 'zustand'
import { Dialog } from './Dialog'

interface Asked {
  title: string
  text: string
  /** The label of the button that agrees. */
  action: string
  /** Present when the answer is a text. */
  initial?: string
  answer: (text: string | null) => void
}

const useAsked = create<{ asked: Asked | null }>(() => ({ asked: null }))

function ask(question: Omit<Asked, 'answer'>): Promise<string | null> {
  useAsked.getState().asked?.answer(null)
  return new Promise((resolve) => {
    const answer = (text: string | null) => {
      useAsked.setState({ asked: null })
      resolve(text)
    }
    useAsked.setState({ asked: { ...question, answer } })
  })
}

export async function confirmAction(title: string, text: string, action: string): Promise<boolean> {
  return (await ask({ title, text, action })) !== null
}

/** Electron has no `window.prompt`. Gives null if the user declines. */
export function askText(title: string, text: string, action: string, initial = ''): Promise<string | null> {
  return ask({ title, text, action, initial })
}

/** Shows the question that `confirmAction` or `askText` is waiting on. */
export function Question() {
  const { asked } = useAsked()
  return asked && <QuestionDialog key={asked.title} {...asked} />
}

function QuestionDialog({ title, text, action, initial, answer }: Asked) {
  const [typed, setTyped] = useState(initial ?? '')
  const ready = initial === undefined || typed.trim() !== ''
  const confirm = { type: 'submit', form: 'question', disabled: !ready, children: action } as const
  return (
    <Dialog title={title} onClose={() => answer(null)} confirm={confirm}>
      <form
        id="question"
        onSubmit={(event) => {
          event.preventDefault()
          answer(typed.trim())
        }}
      >
        {initial === undefined ? (
          <p>{text}</p>
        ) : (
          <label className="stack">
            {text}
            <input
              className="input"
              data-autofocus
              maxLength={200}
              value={typed}
              onFocus={(event) => event.target.select()}
              onChange={(event) => setTyped(event.target.value)}
            />
          </label>
        )}
      </form>
    </Dialog>
  )
}
