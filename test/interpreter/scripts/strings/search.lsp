; Searching in strings.
(check (list (find "q" "pqpq") (find "q" "pqpq" nil 2) (find "Q" "öq" 1) (find "" "p")) (1 3 2 nil))
(check (list (find-all "q*" "pqq") (find-all "(p)." "pqPr" (list $it $1 $count) "i")) (("" "qq" "") (("pq" "p" 1) ("Pr" "P" 2))))
(check (list (replace "p" (copy "pqp") (string $count)) (replace "q*" (copy "pqq") "-" 0) (replace "p" (copy "pp") "-" 0x8000)) ("1q2" "-p--" "-p"))
(check (list (starts-with "pq" "p") (starts-with "pq" "x|q" 0) (ends-with "pq" "q") (ends-with "pq" "x|Q" 1)) (true nil true true))
(check-error (find "(" "p" 0) "regular expression in function find : \"offset 1 missing )\"")
