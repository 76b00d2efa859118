; Big integers: a factorial, Fibonacci numbers, and their digits.
(setq product 1L)
(for (n 2 25000) (setq product (* product n)))
(setq a 0L b 1L)
(dotimes (i 130000) (setq next (+ a b) a b b next))
(println (length product) " " (% a 1000000007) " " (apply + (map int (explode (chop (string product))))))
(exit)
