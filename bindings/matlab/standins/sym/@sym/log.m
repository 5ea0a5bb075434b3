function y = log(x)
    y = wrap(call('log', codes(x)));
end
