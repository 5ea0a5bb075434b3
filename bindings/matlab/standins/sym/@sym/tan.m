function y = tan(x)
    y = wrap(call('tan', codes(x)));
end
