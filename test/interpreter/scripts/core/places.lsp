; Changing a copy never changes its original, and a place is found through nested calls.
(set 'a '(1 (2 3)) 'b a)
(setf (b 1 0) 9)
(check (list a b) ((1 (2 3)) (1 (9 3))))
(set 'c (b 1))
(setf (b 1 1) 8)
(check (list b c) ((1 (9 8)) (9 3)))
(define (spoil x) (setf (x 0) 0) x)
(check (list (spoil b) b) ((0 (9 8)) (1 (9 8))))
(check (begin (setf (nth 0 (nth 1 a)) (+ $it 5)) a) (1 (7 3)))
(check (begin (setf ((if true a b) 0) 4) a) (4 (7 3)))
(check (begin (++ (eval '(a 0))) a) (5 (7 3)))

(define (sum (x 0)) (++ 0 x))
(set 'twin sum)
(check (list (sum 1) (sum 2) (twin 10)) (1 3 10))

(define (twice x) (* 2 x))
(check (twice 4) 8)
(setf (nth 1 (nth 1 twice)) 3)
(check (twice 4) 12)

(set 'word "abc")
(check (begin (setf (word 1) "XY") word) "aXYc")
(check-error (setf (word 0) 1) "string expected in function setf : 1")
(check-error (setq nth 1) "symbol is protected in function setf : nth")
(check-error (+ 1 word) "value expected in function + : word")

; What `apply` and `amb` give is still in its place.
(check (begin (inc (apply set '(x 1))) x) 2)
(check (begin (inc (apply if '(true x))) (inc (apply eval '(x))) (inc (amb x x)) x) 4)
; A symbol in the place is read, and is not changed.
(check (begin (set 'x 1) (list (inc 'x) (dec 'x 3) x)) (2 -2 1))
(check-error (++ 'x) "value expected in function ++ : x")

; A constant in the code changes, however it is reached.
(define (by-index) (setf ('(a b) 0) 'z))
(define (by-character) (setf ("ab" 0) "z"))
(define (by-branch) (push 1 (if nil 0 (cond (true '(a))))))
(define (by-chain) (push 1 (or nil '(a))))
(set 'untouched by-index)
(check (begin (by-index) (by-character) (by-branch) (by-chain) (map last (list by-index untouched by-character by-branch by-chain))) ((setf ('(z b) 0) 'z) (setf ('(a b) 0) 'z) (setf ("zb" 0) "z") (push 1 (if nil 0 (cond (true '(1 a))))) (push 1 (or nil '(a)))))
(define (counter) (inc 0))
(check (list (map counter '(a b c)) (apply counter) (counter) (counter)) ((1 2 3) 1 1 2))

; `setf` changes a part of a constant, and nothing else does.
(constant 'fixed '(1 (a 2)) 'fixed-text "abc")
(check (begin (setf (fixed 0) 5 (lookup 'a fixed) 6 (fixed-text 1) "x") (list fixed fixed-text (protected? 'fixed))) ((5 (a 6)) "axc" true))
(check-error (inc (fixed 0)) "symbol is protected in function inc : fixed")
(new Class 'Box)
(define (Box:fill n) (setf (self 1) n))
(define (Box:grow) (inc (self 1)))
(define (Box:add) (push 1 (self) -1))
(constant 'box (Box 1) 'boxes (list (Box 1)))
(check (begin (:fill box 2) box) (Box 2))
(check-error (:grow box) "symbol is protected : MAIN:container of (self)")
(check-error (:add (boxes 0)) "symbol is protected : MAIN:container of (self)")
