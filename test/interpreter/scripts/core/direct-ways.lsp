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

; Paths through association lists
(set 'people '((ann (age 30) (tags a b)) ("bob" (age 40)) () 7) 'twin people 'Book:Book people)
(check (begin (setf (lookup 'age (assoc 'ann people)) (+ $it 1)) (++ (last (nth 1 (assoc "bob" people)))) (list people twin)) (((ann (age 31) (tags a b)) ("bob" (age 41)) () 7) ((ann (age 30) (tags a b)) ("bob" (age 40)) () 7)))
(check (begin (push 'c (assoc '(ann tags) people) -1) (inc (lookup '(ann age) Book) 0.5) (list (first people) (first Book))) ((ann (age 31) (tags a b c)) (ann (age 30.5) (tags a b))))
(check (begin (swap (first (people 0 1)) (last (people 1 -1))) (0 2 people)) ((ann (41 31) (tags a b c)) ("bob" (age age))))
(check (begin (setf (lookup 'absent people) 1)) 1)
(check-error (begin (setf (first (people 2)) 1)) "list is empty in function first : (people 2)")
(check (begin (list (lookup 'ann twin 1) (lookup 'ann twin 9) (lookup 'ann twin -3) (lookup 'eve twin -1 'none) (assoc '(ann age) twin))) ((age 30) (tags a b) ann none (age 30)))

; Floats where integers are wanted, and the small built-ins
(check (map (fn (a) (list (+ a 1) (* 2 a) (/ a 2) (% a 2) (- (add a 0) 1))) '(2.9 -2.9 -0.5 1e18)) ((3 4 1 0 1) (-1 -4 -1 0 -3) (1 0 0 0 -1) (1000000000000000001 2000000000000000000 500000000000000000 0 999999999999999999)))
(check (map (fn (a) (list (min a 2) (max 1 a 2) (even? a) (odd? a))) '(3 -4 2.5 12L)) ((2 3 nil true) (-4 2 true nil) (2 2.5 true nil) (2 12 true nil)))
(check (map (fn (a) (list (rest a) (nth 0 a) (nth -1 a))) (list '(1 2) '(1 2 3 4 5) "ab" (array 2 '(1 2)))) (((2) 1 2) ((2 3 4 5) 1 5) ("b" "a" "b") ((2) 1 2)))
(check (map (fn (a) (list (match '(f ? 1) a) (match '(f ? *) a) (match '() a))) '((f 2 1) (f 2 1.0) (f 2 1 0) (f) (g 2 1) () 5)) (((2) (2 (1)) nil) ((2) (2 (1)) nil) (nil (2 (1 0)) nil) (nil nil nil) (nil nil nil) (nil nil ()) (nil nil nil)))

; A key that is a number
(new Tree 'Squares)
(check (begin (Squares 2 4) (Squares "3" 9) (list (Squares 2) (Squares "2") (Squares 3) (Squares "2" nil) (Squares 2) (Squares 3.0))) (4 4 9 nil nil 9))

; Strings
(check (map (fn (a) (list (string a) (string 1 a 2) (string "<" a "\000>"))) '("s" "a\000b" -7 2.5 nil (1) 9007199254740993)) (("s" "1s2" "<s") ("a" "1a2" "<a") ("-7" "1-72" "<-7") ("2.5" "12.52" "<2.5") ("nil" "1nil2" "<nil") ("(1)" "1(1)2" "<(1)") ("9007199254740993" "190071992547409932" "<9007199254740993")))
(check (map (fn (a) (list (append a a) (starts-with a "a") (starts-with a "a\000x"))) '("ab" "b\000" "" ("a"))) (("abab" true true) ("b\000b\000" nil nil) ("" nil nil) (("a" "a") true nil)))

; Methods, dictionaries and default functors
(new Class 'Pile)
(new Class 'Heap)
(define (Pile:put item) (push item (self 1) -1) (length (self 1)))
(define-macro (Heap:put item) item)
(define (put-on object) (list (:put object (+ 1 2)) object))
(check (map put-on (list (Pile '(1)) (Heap) (Pile '()))) ((2 (Pile (1 3))) ((+ 1 2) (Heap)) (1 (Pile (3)))))
(check-error (begin (:absent (Pile))) "invalid function : absent")
(new Tree 'Ages)
(check (begin (Ages "ann" 30) (Ages "ann" (+ $it 1)) (Ages 7 1) (Ages 1.5 2) (Ages 7 nil) (list (Ages "ann") (Ages 7) (Ages))) (31 nil (("1" 2) ("ann" 31))))
(set 'Row:Row '(a b))
(define (Double:Double x) (list (context) (* 2 x)))
(define (at-one callee) (callee 1))
(check (map at-one (list Row Double Ages '(c d) "xy" (fn (x) x) -)) (b (Double 2) 2 d "y" 1 -1))
(define (Double:half x) (/ x 2))
(check (let (holder Double) (list (holder:half 8) ((fn (x) (args)) 1 2 3) (('((1 2)) 0) 1))) (4 (2 3) 2))

; The ends of a list, and exchanges
(set 'stack '(1 2) 'twin stack 'nested '((1) (2 3)) 'unset nil 'text "bc")
(check (begin (push 0 stack) (push 3 stack -1) (list (pop stack) (pop stack -1) stack twin)) (0 3 (1 2) (1 2)))
(check (begin (push 1 unset) (push "a" text) (push 'c Row -1) (list (pop unset) (pop unset) (pop text -1) Row:Row)) (1 nil "c" (a b c)))
(check (begin (set 'twin nested) (push (pop (nested 1)) (nested 0) -1) (swap (nested 0 0) (nested 1)) (list nested twin)) ((((3) 2) 1) ((1) (2 3))))
(constant 'fixed '(1))
(check-error (begin (pop fixed)) "symbol is protected in function pop : fixed")

; More loops, bindings and operators
(check (let (seen '()) (do-while (< $idx 3) (push $idx seen)) (do-until true (push 'once seen)) seen) (once 3 2 1 0))
(check (let (seen '()) (dostring (code "aéb" (= code 98)) (push (list $idx code) seen)) seen) ((1 233) (0 97)))
(check (begin (list (if-not nil 1 2) (if-not 0 1 2) (if-not 0 1))) (1 2 nil))
(check (map (fn (n) (list (>> n 1) (<< n 62) (& n 0xffffffff) (int n))) '(-3 5.5 9007199254740991)) ((-2 4611686018427387904 4294967293 -3) (2 4611686018427387904 5 5) (4503599627370495 -4611686018427387904 4294967295 9007199254740991)))
(check (map (fn (n) (list (min n 99999) (< (div 1 (max n -9)) 0))) '(2 2.5 -0.0 32768)) ((2 nil) (2.5 nil) (-0.0 true) (32768 nil)))
