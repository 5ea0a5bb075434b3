function fields = by_name(numbers, arrays)
    % BY_NAME  Splits an instance or a solution into its arrays.
    fields = struct();
    for array = arrays
        value = numbers(1:prod(array.size) * (1 + array.complex));
        numbers(1:numel(value)) = [];
        if array.complex
            value = complex(value(1:2:end), value(2:2:end));
        end
        fields.(array.name) = reshape(value, array.size);
    end
end
