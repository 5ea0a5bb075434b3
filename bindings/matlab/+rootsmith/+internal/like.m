function values = like(values, model)
    % LIKE  Integers as sym where the model is one, and otherwise as doubles.
    if isa(model, 'sym')
        values = sym(values);
    else
        values = double(values);
    end
end
