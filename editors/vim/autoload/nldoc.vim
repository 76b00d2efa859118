" g:nldoc_folders lists where to look. Each of those folders, and each folder in one, may hold
" the index.json of `-f index` and a doc/ folder with the help of `-f vim`.

let s:NAME = '[^][[:space:](){}"'',;]'
let s:SPELT_OUT = {'*': 'star', '|': 'bar', '"': 'quote'}
let s:cache = {'stamps': [], 'entries': {}}

function! nldoc#attach() abort
  setlocal omnifunc=nldoc#complete
  nnoremap <buffer> <silent> K :<C-U>call nldoc#open('')<CR>
endfunction

" Opens the help of a name, by default the one under the cursor.
function! nldoc#open(name) abort
  let name = a:name ==# '' ? matchstr(getline('.'), s:NAME . '*\%' . col('.') . 'c[('']*' . s:NAME . '*') : a:name
  let name = matchstr(name, s:NAME . '*$')
  if name ==# ''
    return s:warn('there is no name under the cursor')
  endif
  let tags = s:tags()
  for spelling in s:spellings(name)
    let tag = 'nl-' . substitute(spelling, '[*|"]', '\=s:SPELT_OUT[submatch(0)]', 'g')
    if has_key(tags, tag)
      " :help takes a name such as atom? for a pattern, and :tag does not.
      help nl-
      execute 'tag' tag
      return
    endif
  endfor
  call s:warn(empty(tags) ? 'no help was found: see g:nldoc_folders' : 'nothing is known as "' . name . '"')
endfunction

function! nldoc#complete(findstart, base) abort
  if a:findstart
    return match(strpart(getline('.'), 0, col('.') - 1), s:NAME . '*$')
  endif
  let entries = s:entries()
  let items = []
  for prefix in [s:context() . ':', '']
    for name in nldoc#names(prefix . a:base)
      let entry = entries[name]
      let info = join(entry.syntax + [entry.summary], "\n")
      call add(items, {'word': strpart(name, len(prefix)), 'menu': get(entry.syntax, 0, entry.kind), 'info': info})
    endfor
  endfor
  return items
endfunction

function! nldoc#names(start, ...) abort
  return sort(filter(keys(s:entries()), {_, name -> strpart(name, 0, len(a:start)) ==# a:start}))
endfunction

" What a name may mean at the cursor, the nearest first.
function! s:spellings(name) abort
  let member = s:context() . ':' . substitute(a:name, '^:', '', '')
  return [member, substitute(a:name, '^\CMAIN:', '', ''), a:name . ':' . a:name]
endfunction

function! s:context() abort
  let pattern = '\C^\s*(context\s\+''\=\%(MAIN:\)\=\zs' . s:NAME . '\+\ze\s*)'
  let line = search(pattern, 'bnW')
  return line ? matchstr(getline(line), pattern) : 'MAIN'
endfunction

function! s:folders() abort
  let folders = []
  for place in get(g:, 'nldoc_folders', ['~/.nldoc'])
    let place = fnamemodify(place, ':p')
    if isdirectory(place)
      let folders += [place] + map(readdir(place), {_, name -> place . name . '/'})
    endif
  endfor
  return folders
endfunction

" Our tags in all of the help. Ours joins 'runtimepath' here, since that is where :help looks.
function! s:tags() abort
  for folder in filter(s:folders(), {_, folder -> filereadable(folder . 'doc/tags')})
    execute 'set runtimepath+=' . escape(escape(folder, ','), ' \|"')
  endfor
  let tags = {}
  for file in globpath(&runtimepath, 'doc/tags', 1, 1)
    for line in filter(readfile(file), 'v:val =~# "^nl-"')
      let tags[matchstr(line, '^[^\t]*')] = 1
    endfor
  endfor
  return tags
endfunction

" The entries by name. They are read again when an index changes.
function! s:entries() abort
  let files = filter(map(s:folders(), {_, folder -> folder . 'index.json'}), 'filereadable(v:val)')
  let stamps = map(copy(files), {_, file -> [file, getftime(file), getfsize(file)]})
  if stamps !=# s:cache.stamps
    let s:cache = {'stamps': stamps, 'entries': {}}
    for file in files
      for entry in s:read(file)
        if !get(get(s:cache.entries, entry.name, {}), 'documented', v:false)
          let s:cache.entries[entry.name] = entry
        endif
      endfor
    endfor
  endif
  return s:cache.entries
endfunction

function! s:read(file) abort
  try
    let index = json_decode(join(readfile(a:file), "\n"))
    if index.format == 1
      return index.entries
    endif
  catch /^Vim\%((\a\+)\)\=:E/
    " The warning below covers a file that cannot be parsed too.
  endtry
  call s:warn(a:file . ' is no index of format 1. Write it again with -f index')
  return []
endfunction

function! s:warn(message) abort
  echohl WarningMsg
  echomsg 'nldoc: ' . a:message
  echohl None
endfunction
