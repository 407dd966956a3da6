"""What a run records (`labels`, `pivots`), and the same in words (`narration`, `*_text`)."""
