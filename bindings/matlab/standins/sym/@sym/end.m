function last = end(x, position, count)
    shape = [size(x), ones(1, count)];
    if position < count
        last = shape(position);
    else
        last = prod(shape(position:numel(shape)));
    end
end
