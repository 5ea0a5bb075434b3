function text = shape_text(shape)
    % SHAPE_TEXT  Sizes as 3x4.
    text = [sprintf('%d', shape(1)), sprintf('x%d', shape(2:end))];
end
