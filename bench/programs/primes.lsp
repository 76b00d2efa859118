; Number theory with early exits: trial division, Collatz chains, digits and bits.
(define (prime? n) (catch (begin (for (d 2 (sqrt n)) (when (and (< d n) (zero? (% n d))) (throw nil))) true)))
(define (collatz n) (let (steps 0) (do-while (!= n 1) (setq n (if (even? n) (>> n 1) (+ (* 3 n) 1))) (inc steps)) steps))
(define (digit-sum n) (apply + (map int (explode (string n)))))
(define (hash text) (let (h 5381) (dostring (c text) (setq h (& (+ (<< h 5) h c) 0xffffffff))) h))
(define (next-random) (setq state (% (+ (* state 1103515245) 12345) 2147483648)))
(setq state 1 total 0)
(dotimes (i 300000) (++ total (% (next-random) 10)))
(println (length (filter prime? (sequence 2 50000))) " " (apply max (map collatz (sequence 1 15000))) " "
         (apply + (map digit-sum (sequence 1 60000))) " " (apply ^ (map hash (map string (sequence 1 60000)))) " " total)
(exit)
