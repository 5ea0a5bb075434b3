function x = rearrange(operation, x, rest)
    % REARRANGE  Applies a function that only moves entries, or fills with zeros.
    rest = plain(rest);
    x = wrap(full(operation(codes(x), rest{:})));
end
