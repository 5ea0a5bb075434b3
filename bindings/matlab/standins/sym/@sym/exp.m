function y = exp(x)
    y = wrap(call('exp', codes(x)));
end
