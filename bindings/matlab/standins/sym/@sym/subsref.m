function x = subsref(x, index)
    if numel(index) > 1 || ~strcmp(index.type, '()')
        error('rootsmith:sym:index', 'A sym is indexed with one pair of round brackets.');
    end
    code = codes(x);
    subscripts = plain(index.subs);
    x = wrap(code(subscripts{:}));
end
