" newLISP documentation from nldoc's help and index: K, :Nldoc and omni-completion.
if exists('g:loaded_nldoc')
  finish
endif
let g:loaded_nldoc = 1

command! -nargs=? -complete=customlist,nldoc#names Nldoc call nldoc#open(<q-args>)

" Vim takes a .lsp file for Common Lisp, so its name counts as well as its type.
augroup nldoc
  autocmd!
  autocmd FileType newlisp call nldoc#attach()
  autocmd BufNewFile,BufRead *.lsp call nldoc#attach()
augroup END
