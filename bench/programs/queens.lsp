; Backtracking: short lists built with cons, and a search that leaves its loop early.
(define (safe? column placed)
  (not (dolist (other placed (or (= other column) (= (abs (- other column)) (+ $idx 1)))) nil)))
(define (solutions size placed)
  (if (= (length placed) size) 1
    (let (found 0)
      (dotimes (column size)
        (when (safe? column placed) (++ found (solutions size (cons column placed)))))
      found)))
(println (solutions 11 '()))
(exit)
