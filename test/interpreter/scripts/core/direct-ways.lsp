; The edges of the direct ways that translated code takes. A call inside `begin` is translated at its first run.
(define (each-pair test values) (map (fn (a) (map (fn (b) (if (test a b) 1 0)) values)) values))
(set 'not-a-number (sqrt -1))

; Numbers among other values
(check (each-pair (fn (a b) (< a b)) '(1 1.5 9007199254740993 "a")) ((0 1 1 1) (0 0 1 1) (0 0 0 1) (0 0 0 0)))
(check (each-pair (fn (a b) (= a b)) '(1 1.0 1L a nil)) ((1 1 1 0 0) (1 1 1 0 0) (1 1 1 0 0) (0 0 0 1 0) (0 0 0 0 1)))
(check (map (fn (a) (list (= a 'x) (!= 'x a) (= a nil) (= a a 'x))) '(x 0 nil)) ((true nil nil true) (nil true nil nil) (nil true true nil)))
(check (map (fn (a) (case a (x 1) (nil 2) (2 3) ("x" 4) ((x) 5))) '(x nil 2.0 "x" (x) y)) (1 2 3 4 5 nil))
(check (begin (list (NaN? (add not-a-number 1)) (< not-a-number 1) (zero? not-a-number) (zero? "0"))) (true nil nil nil))
(check (begin (mul 2 9007199254740993 0.5)) 9007199254740992)
(check-error (begin (mul 0 "x")) {value expected in function mul : "x"})
(check (map (fn (a) (list (atom? a) (string? a))) (list 1 "s" '() (array 1) ''q)) ((true nil) (true true) (nil nil) (nil nil) (nil nil)))

; Elements as places
(set 'row '(1 2.5 nil "s") 'twin row 'grid (array 2 2 '(0)))
(check (begin (setf (row 0) (+ $it 1)) (inc (row 1)) (++ (row 2)) (setf (row -1) 4) (list row twin)) ((2 3.5 1 4) (1 2.5 nil "s")))
(check (begin (set 'twin grid) (setf (grid 1 0.9) 5) (inc (grid 0 1) 0.5) (list grid twin)) (((0 0.5) (5 0)) ((0 0) (0 0))))
(check (begin (set 'text "abc") (setf (text 1) "XY") text) "aXYc")
(check (begin (setf (row 0) (begin (set 'twin row) 9)) (list (row 0) (twin 0))) (9 2))
(check (catch (begin (setf (row 4) 1)) 'message) nil)
(check (catch (begin (inc (row not-a-number "x")) (++ (text 0))) 'message) nil)

; Searches
(define (matches items) (list (match '(a ? 0) items) (match '(? nil *) items) (match '(* 0) items) (match '((?) 1) items)))
(check (matches '(a 1 0.0)) ((1) nil ((a 1)) nil))
(check (matches '(a nil)) (nil (a ()) nil nil))
(check (matches '()) (nil nil nil nil))
(check (matches '((b) 1)) (nil nil nil (b)))
(define (found key) (lookup key '(7 (1.0 one) ("k" s t) (k symbol) (2L big) (nil none))))
(check (map found '(1 2 "k" k 7 j)) (one big t symbol nil nil))
(check-error (begin (lookup 1 2)) "list expected in function lookup : 2")

; Long loops
(check (let (sum 0) (dolist (n (sequence 1 1500)) (++ sum (* n $idx)))) 1124999500)
(check (let (seen '()) (for (x 700 0 0.5) (push x seen)) (list (length seen) (seen 0) (seen -1))) (1401 0 700))
(check (catch (dotimes (n 5000) (when (= n 1234) (throw n)))) 1234)
(check (dotimes (n 5000 (and (= n 1234) n)) nil) 1234)
(check (let (turns 0) (dotimes (n 1000) (++ turns) (set 'n 2000)) turns) 1000)
