; The data that forms.lsp and the calls of bench/jobs/budget.js work on.
(setq n 5000 a 1 b 2)
(setq numbers (randomize (sequence 1 n)) floats (map sqrt numbers) words (map string numbers))
(setq pairs (map list words numbers) row (array n floats) matrix (explode (0 1600 floats) 40) Big:Big numbers)
(setq text (join words " ") accented (dup "é," n) huge (apply * (dup 999999999L 999)))
(setq handle (open "data.txt" "read"))
(new Tree 'Table)
(Table (0 500 pairs))
(define (f a b) a)
